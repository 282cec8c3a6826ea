/** Multi-trajectory simulation. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.engine.particles;

import org.apiguardian.api.API;
