/** Tallies and confidence intervals. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.engine.statistics;

import org.apiguardian.api.API;
