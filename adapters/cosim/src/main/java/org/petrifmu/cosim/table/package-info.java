/** Tables of signals over time, as components of a system. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.cosim.table;

import org.apiguardian.api.API;
