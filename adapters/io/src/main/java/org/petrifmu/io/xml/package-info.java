/** Reads and writes XML. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.io.xml;

import org.apiguardian.api.API;
