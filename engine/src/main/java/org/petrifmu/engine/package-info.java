/** The tool's version. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.engine;

import org.apiguardian.api.API;
