/** The HTML reports. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.adapters.report;

import org.apiguardian.api.API;
