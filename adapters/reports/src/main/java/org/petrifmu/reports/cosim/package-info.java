/** The page of a co-simulation. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.reports.cosim;

import org.apiguardian.api.API;
