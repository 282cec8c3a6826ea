/** The results of an analysis, and their tables, charts and page. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.reports.analysis;

import org.apiguardian.api.API;
