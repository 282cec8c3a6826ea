/** The tables, charts and page of a lifetime fit. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.reports.fit;

import org.apiguardian.api.API;
