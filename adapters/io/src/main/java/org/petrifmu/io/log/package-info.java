/** The tool's log. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.io.log;

import org.apiguardian.api.API;
