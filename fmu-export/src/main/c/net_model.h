/* A stochastic Petri net in plain C99: the generated tables of one net, and the run time that plays them.
 *
 * Include this file once. Everything in it is static and no static data is written, so any number of nets and
 * instances can live in one program. Nothing here allocates, recurses, or touches a file.
 *
 * Call order: net_reset; net_set for parameters; net_initialize; then net_set, net_step and net_get in turn.
 * A Net holds no pointers: assignment takes a snapshot. A call that returns false leaves a message in net->error.
 * After a failed net_initialize or net_step the run cannot go on; reset it or assign a snapshot.
 *
 * Up to net_instance.h, each net_ file mirrors a class of petrifmu's engine, and draws
 * the same random numbers in the same order. */
#ifndef NET_MODEL_H
#define NET_MODEL_H

/* Each builds on those before it. */
#include "net_prelude.h"
#include "net_tables.h"
#include "net_state.h"
#include "net_settings.h"
#include "net_random.h"
#include "net_sampler.h"
#include "net_token_game.h"
#include "net_event_list.h"
#include "net_clocks.h"
#include "net_conflicts.h"
#include "net_enabling.h"
#include "net_stepper.h"
#include "net_instance.h"
#include "net_events.h"
#include "net_serialize.h"

#endif
