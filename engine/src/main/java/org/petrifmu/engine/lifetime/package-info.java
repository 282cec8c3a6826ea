/** Fits lifetime distributions. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.engine.lifetime;

import org.apiguardian.api.API;
