/** Nets that a program holds, builds and steps. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.application.net;

import org.apiguardian.api.API;
