/** Wraps the instances of a model that is not trusted: watched, checked, or in a process of their own. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.cosim.isolation;

import org.apiguardian.api.API;
