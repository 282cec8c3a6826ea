/** Reads the nets of GreatSPN, PNML and TimeNET. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.formats.foreign;

import org.apiguardian.api.API;
