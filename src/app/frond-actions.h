/* The window's actions on the view, the look, the timeline and the history. docs/window.md lists
 * them for scripts. The stage and the player must outlive `map`. */
#pragma once

#include "frond-player.h"

void frond_actions_add_view (GActionMap *map, FrondStage *stage);
void frond_actions_add_look (GActionMap *map, FrondStage *stage);
void frond_actions_add_timeline (GActionMap *map, FrondStage *stage, FrondPlayer *player);
void frond_actions_add_history (GActionMap *map, FrondDocument *document);
