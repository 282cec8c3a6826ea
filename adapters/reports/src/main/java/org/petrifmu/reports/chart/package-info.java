/** Charts as SVG. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.reports.chart;

import org.apiguardian.api.API;
