/** Chooses what a co-simulation's report shows. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.reports.layout;

import org.apiguardian.api.API;
