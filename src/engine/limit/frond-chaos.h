/* The chaos game as an engine: for any system that does not diverge. */
#pragma once

#include "frond-limit-job.h"
#include "frond-survey.h"

FrondField *frond_chaos_draw (const FrondLimitJob *job,
                              const FrondSurvey *survey,
                              FrondLimitReport *report,
                              GError **error);
