/* The tools of the Study page. docs/teaching.md describes each, and lists its actions. */
#pragma once

#include "frond-tool.h"

#define FROND_TYPE_INSPECT_TOOL (frond_inspect_tool_get_type ())
G_DECLARE_FINAL_TYPE (FrondInspectTool, frond_inspect_tool, FROND, INSPECT_TOOL, FrondTool)

#define FROND_TYPE_SEARCH_TOOL (frond_search_tool_get_type ())
G_DECLARE_FINAL_TYPE (FrondSearchTool, frond_search_tool, FROND, SEARCH_TOOL, FrondTool)

#define FROND_TYPE_REGION_TOOL (frond_region_tool_get_type ())
G_DECLARE_FINAL_TYPE (FrondRegionTool, frond_region_tool, FROND, REGION_TOOL, FrondTool)

#define FROND_TYPE_START_TOOL (frond_start_tool_get_type ())
G_DECLARE_FINAL_TYPE (FrondStartTool, frond_start_tool, FROND, START_TOOL, FrondTool)

#define FROND_TYPE_COLLAGE_TOOL (frond_collage_tool_get_type ())
G_DECLARE_FINAL_TYPE (FrondCollageTool, frond_collage_tool, FROND, COLLAGE_TOOL, FrondTool)

#define FROND_TYPE_CHAOS_TOOL (frond_chaos_tool_get_type ())
G_DECLARE_FINAL_TYPE (FrondChaosTool, frond_chaos_tool, FROND, CHAOS_TOOL, FrondTool)

#define FROND_TYPE_FACTS_TOOL (frond_facts_tool_get_type ())
G_DECLARE_FINAL_TYPE (FrondFactsTool, frond_facts_tool, FROND, FACTS_TOOL, FrondTool)

#define FROND_TYPE_PLOTS_TOOL (frond_plots_tool_get_type ())
G_DECLARE_FINAL_TYPE (FrondPlotsTool, frond_plots_tool, FROND, PLOTS_TOOL, FrondTool)

#define FROND_TYPE_EXPERIMENT_TOOL (frond_experiment_tool_get_type ())
G_DECLARE_FINAL_TYPE (FrondExperimentTool, frond_experiment_tool, FROND, EXPERIMENT_TOOL, FrondTool)
