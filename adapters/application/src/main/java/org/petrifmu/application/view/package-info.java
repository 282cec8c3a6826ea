/** The job that draws a net and records its token game. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.application.view;

import org.apiguardian.api.API;
