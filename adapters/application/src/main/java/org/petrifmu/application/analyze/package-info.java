/** The job that analyses models, over sweeps and side by side. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.application.analyze;

import org.apiguardian.api.API;
