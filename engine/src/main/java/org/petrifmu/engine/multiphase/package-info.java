/** Multiphase Markov analysis of nets whose clocks tick on a fixed schedule. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.engine.multiphase;

import org.apiguardian.api.API;
