/** The checked, flat net. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.engine.net;

import org.apiguardian.api.API;
