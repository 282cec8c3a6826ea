/** Estimates measures from simulated runs. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.engine.sampling;

import org.apiguardian.api.API;
