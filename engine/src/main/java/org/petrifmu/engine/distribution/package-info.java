/** Distributions and random numbers. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.engine.distribution;

import org.apiguardian.api.API;
