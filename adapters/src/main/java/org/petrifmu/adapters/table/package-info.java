/** Reads tables of signals over time. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.adapters.table;

import org.apiguardian.api.API;
