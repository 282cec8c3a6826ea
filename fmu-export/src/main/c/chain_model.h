/* The Markov chain of a stochastic Petri net in plain C99: its generated tables, and a run time that carries the
 * probability of every state. It keeps the contract of fmu_model.h.
 *
 * Include this file once. Everything in it is static and no static data is written. Nothing here allocates, recurses,
 * or touches a file. After a failed net_initialize or net_step the run cannot go on; reset it or assign a snapshot. */
#ifndef CHAIN_MODEL_H
#define CHAIN_MODEL_H

#define NET_HAS_EVENTS 0

/* Each builds on those before it. */
#include "net_prelude.h"
#include "chain_types.h"
#include "net_tables.h"
#include "chain_state.h"
#include "net_settings.h"
#include "chain_graph.h"
#include "chain_vanishing.h"
#include "chain_uniformization.h"
#include "chain_matrix.h"
#include "chain_implicit.h"
#include "chain_clocks.h"
#include "chain_stepper.h"
#include "chain_instance.h"
#include "chain_serialize.h"

#endif
