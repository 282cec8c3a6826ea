/** The method {@code auto}: it chooses among the others, measure by measure. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.engine.automatic;

import org.apiguardian.api.API;
