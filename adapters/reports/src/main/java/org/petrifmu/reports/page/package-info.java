/** The parts of an HTML page. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.reports.page;

import org.apiguardian.api.API;
