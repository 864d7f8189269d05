# UNTESTED with Docker: only its commands have been run, by hand. From the repository's root:
#   docker build -f apps/modern-host/Dockerfile -t samewire-modern-host .
FROM node:20-bookworm-slim AS build
WORKDIR /app
COPY . .
RUN npm ci --ignore-scripts --no-audit --no-fund
RUN npm run build
RUN npm ci --omit=dev --ignore-scripts --no-audit --no-fund --workspaces=false

FROM node:20-bookworm-slim
WORKDIR /app
COPY --from=build /app/package.json ./
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/dist dist
RUN mkdir data && chown node:node data
USER node
ENV NODE_ENV=production HOST=0.0.0.0 MODERN_PORT=8081
VOLUME /app/data
EXPOSE 8081 8082
HEALTHCHECK CMD ["node", "-e", "fetch('http://127.0.0.1:' + process.env.MODERN_PORT + '/readyz').then((answer) => process.exit(answer.ok ? 0 : 1))"]
# Not through npm or a shell, so that SIGTERM reaches the host.
CMD ["node", "dist/private/modern-host/main.js"]
