/** Plays one run of a net. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.engine.simulation;

import org.apiguardian.api.API;
