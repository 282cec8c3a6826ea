/** Spreads an analysis over other processes. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.application.cluster;

import org.apiguardian.api.API;
