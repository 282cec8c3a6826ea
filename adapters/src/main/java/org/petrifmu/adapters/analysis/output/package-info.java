/** An analysis's findings as text, JSON and CSV. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.adapters.analysis.output;

import org.apiguardian.api.API;
