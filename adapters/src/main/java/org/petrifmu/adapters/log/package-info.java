/** The tool's log. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.adapters.log;

import org.apiguardian.api.API;
