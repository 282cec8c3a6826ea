/** Reads XML. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.adapters.xml;

import org.apiguardian.api.API;
