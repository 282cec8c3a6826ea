/** Turns a request for measures into analyses, over sweeps and several models. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.application.analyze;

import org.apiguardian.api.API;
