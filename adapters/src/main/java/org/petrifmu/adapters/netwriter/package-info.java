/** Writes nets, in our formats and in other tools'. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.adapters.netwriter;

import org.apiguardian.api.API;
