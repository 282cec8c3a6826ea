/** Writes nets, in our formats and in other tools'. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.formats.netwriter;

import org.apiguardian.api.API;
