/** Solves Markov chains. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.engine.markov;

import org.apiguardian.api.API;
