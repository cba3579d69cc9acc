import { createClients, type Services, servicesOf } from "../../cloud/aws/services.js";
import { findDeployment } from "../../cloud/client/deployment.js";
import type { Deployment } from "../../cloud/config.js";
import { inputError } from "../../model/faults/errors.js";

export interface StackFlags {
  stack: string;
  profile?: string;
  region?: string;
}

/** Finds the deployed stack, with the usual AWS settings under the flags. */
export async function connect({ stack, profile, region }: StackFlags): Promise<Services & { deployment: Deployment }> {
  if (profile) process.env.AWS_PROFILE = profile;
  const chosenRegion = region ?? process.env.AWS_REGION ?? process.env.AWS_DEFAULT_REGION;
  if (chosenRegion) process.env.AWS_REGION = chosenRegion;
  process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED ??= "true";
  const deployment = await findDeployment(stack).catch((error: Error) => {
    throw explained(error);
  });
  return { ...servicesOf(createClients(), deployment), deployment };
}

function explained(error: Error): Error {
  const otherwise = "`sitecut local` needs no AWS account.";
  if (error.message === "Region is missing") {
    return inputError("", `no AWS region is set. Give --region, or set AWS_REGION. ${otherwise}`);
  }
  if (error.name !== "CredentialsProviderError") return error;
  return new Error(`AWS has no credentials to use (${error.message}). Sign in, or give --profile. ${otherwise}`);
}
