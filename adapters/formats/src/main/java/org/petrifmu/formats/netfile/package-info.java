/** Reads net files. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.formats.netfile;

import org.apiguardian.api.API;
