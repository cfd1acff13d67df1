import { createContext, useContext } from "react";
import type { Services } from "../../inspect/services";

export const ServicesContext = createContext<Services | undefined>(undefined);

export const useServices = (): Services => useContext(ServicesContext)!;
