/** The demo of the hybrid vehicle. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.adapters.demo;

import org.apiguardian.api.API;
