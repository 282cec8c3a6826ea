/** The method of cycle jumping: whole lives of the averaged net, and the error of the averaging. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.cosim.cyclejump;

import org.apiguardian.api.API;
