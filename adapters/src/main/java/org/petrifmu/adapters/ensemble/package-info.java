/** Estimates a system's measures from many coupled runs. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.adapters.ensemble;

import org.apiguardian.api.API;
