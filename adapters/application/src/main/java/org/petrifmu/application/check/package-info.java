/** The job that checks and summarises a net. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.application.check;

import org.apiguardian.api.API;
