/** The numerical method: measures from a net's Markov chain. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.engine.numerical;

import org.apiguardian.api.API;
