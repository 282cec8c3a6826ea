/** The parts of an HTML page. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.adapters.report.page;

import org.apiguardian.api.API;
