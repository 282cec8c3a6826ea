/** What all jobs share. The fronts call this package and those below it, and nothing else of petrifmu. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.application;

import org.apiguardian.api.API;
