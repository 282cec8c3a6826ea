/** Reads life data, and fits distributions to it. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.formats.fielddata;

import org.apiguardian.api.API;
