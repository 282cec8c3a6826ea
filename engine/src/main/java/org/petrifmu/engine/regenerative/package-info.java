/** Markov regenerative analysis of nets in which one general delay runs at a time. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.engine.regenerative;

import org.apiguardian.api.API;
