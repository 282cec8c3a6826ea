/** RESTART, for rare events. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.engine.splitting;

import org.apiguardian.api.API;
