/** The variables of a component, and the words for their values. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.formats.port;

import org.apiguardian.api.API;
