import { once } from "node:events";
import { Agent, createServer, request as httpRequest } from "node:http";
import { buffer } from "node:stream/consumers";

const S3_WRITES = ["PUT", "POST", "DELETE"];
const JSON_WRITES = ["PutItem", "UpdateItem", "DeleteItem", "BatchWriteItem", "StartExecution", "PutEvents"];

export const jsonAnswer = (status, body) => ({
  status,
  headers: { "content-type": "application/x-amz-json-1.0" },
  body: Buffer.from(JSON.stringify(body)),
});

const xmlAnswer = (status, text) => ({
  status,
  headers: { "content-type": "application/xml" },
  body: Buffer.from(text),
});

export const s3Error = (status, code) =>
  xmlAnswer(status, `<Error><Code>${code}</Code><Message>${code}</Message></Error>`);

function describeCall(request, body) {
  const { method, headers, url } = request;
  const [, accessKey, service] = /Credential=(\w+)\/\d+\/[\w-]+\/(\w+)/.exec(headers.authorization);
  const common = { accessKey, service, method, headers, url, body };
  if (service !== "s3") {
    const operation = headers["x-amz-target"].split(".")[1];
    return { ...common, operation, input: JSON.parse(body), writes: JSON_WRITES.includes(operation) };
  }
  const { pathname, searchParams } = new URL(url, "http://127.0.0.1");
  const [, bucket, ...key] = pathname.split("/").map(decodeURIComponent);
  return { ...common, bucket, key: key.join("/"), query: searchParams, writes: S3_WRITES.includes(method) };
}

/**
 * Sits between the functions and the emulators. `handle(call, forward)` answers each call.
 * `forward` adds what fauxqs lacks: conditional writes, the listing of versions, and version ids, for which the ETag stands in.
 */
export async function openProxy(endpoint, handle) {
  const agent = new Agent({ keepAlive: true });
  const send = async ({ method, url, headers, body }) => {
    const { expect, ...kept } = headers;
    const outgoing = httpRequest(endpoint + url, {
      method,
      agent,
      headers: { ...kept, "content-length": body.length },
    });
    const [response] = await once(outgoing.end(body), "response");
    return { status: response.statusCode, headers: response.headers, body: await buffer(response) };
  };
  let lastConditional = Promise.resolve();
  const writeIf = async (call) => {
    const { etag } = (await send({ ...call, method: "HEAD", headers: {}, body: Buffer.alloc(0) })).headers;
    return etag === call.headers["if-match"] ? send(call) : s3Error(412, "PreconditionFailed");
  };
  const listVersions = async (call) => {
    const { prefix, "key-marker": after = "", "max-keys": most = "1000" } = Object.fromEntries(call.query);
    const query = new URLSearchParams({ "list-type": "2", prefix, "start-after": after, "max-keys": most });
    const listing = (await send({ ...call, url: `/${call.bucket}?${query}` })).body.toString();
    const entries = [...listing.matchAll(/<Contents>(.*?)<\/Contents>/gs)].map(([, entry]) => entry);
    const versions = entries.map((entry) => {
      const [id] = /[0-9a-f]{32}(-\d+)?/.exec(entry.split("<ETag>")[1]);
      return `<Version>${entry}<VersionId>${id}</VersionId><IsLatest>true</IsLatest></Version>`;
    });
    const [truncated] = /<IsTruncated>\w+<\/IsTruncated>/.exec(listing);
    const next = `<NextKeyMarker>${/<Key>(.*)<\/Key>/.exec(entries.at(-1))?.[1]}</NextKeyMarker>`;
    return xmlAnswer(200, `<ListVersionsResult>${truncated}${next}${versions.join("")}</ListVersionsResult>`);
  };
  const forward = async (call) => {
    if (call.input) return send({ ...call, body: Buffer.from(JSON.stringify(call.input)) });
    if (call.method === "PUT" && (call.headers["if-match"] || call.headers["if-none-match"])) {
      lastConditional = lastConditional.then(() => writeIf(call));
      return lastConditional;
    }
    if (call.query.has("versions")) return listVersions(call);
    const version = call.query.get("versionId");
    const answer = await send(version ? { ...call, headers: { ...call.headers, "if-match": `"${version}"` } } : call);
    if (answer.headers.etag) answer.headers["x-amz-version-id"] = answer.headers.etag.replaceAll('"', "");
    return answer;
  };
  const server = createServer({ keepAliveTimeout: 0 }, async (request, response) => {
    try {
      const { status, headers, body } = await handle(describeCall(request, await buffer(request)), forward);
      response.writeHead(status, headers).end(body);
    } catch (error) {
      response.destroy(error);
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    endpoint: `http://127.0.0.1:${server.address().port}`,
    close() {
      server.close().closeAllConnections();
      agent.destroy();
    },
  };
}
