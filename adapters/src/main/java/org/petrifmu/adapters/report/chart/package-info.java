/** Charts as SVG. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.adapters.report.chart;

import org.apiguardian.api.API;
