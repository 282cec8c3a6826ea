/** The job that runs a system once. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.application.cosim;

import org.apiguardian.api.API;
