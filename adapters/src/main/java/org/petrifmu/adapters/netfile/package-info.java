/** Reads net files. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.adapters.netfile;

import org.apiguardian.api.API;
